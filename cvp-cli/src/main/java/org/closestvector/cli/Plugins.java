package org.closestvector.cli;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.closestvector.api.InputException;
import org.closestvector.io.internal.InputFiles;

/** Loads plug-in jars. They run with the program's full rights. */
final class Plugins {
  private Plugins() {}

  static ClassLoader loader(List<Path> places) {
    ClassLoader own = Plugins.class.getClassLoader();
    List<URL> jars = new ArrayList<>();
    for (Path place : places) {
      try {
        for (Path jar : jarsIn(place)) {
          jars.add(checked(jar));
        }
      } catch (IOException e) {
        throw new InputException(place + ": plug-ins cannot be read: " + InputFiles.cause(e), e);
      }
    }
    return jars.isEmpty() ? own : new URLClassLoader(jars.toArray(URL[]::new), own);
  }

  private static List<Path> jarsIn(Path place) throws IOException {
    if (Files.isRegularFile(place)) {
      return List.of(place);
    }
    try (Stream<Path> files = Files.list(place)) {
      List<Path> jars =
          files.filter(file -> Destinations.hasExtension(file, "jar")).sorted().toList();
      if (jars.isEmpty()) {
        throw new InputException(
            place + ": it holds no .jar file; --plugins takes a folder of jars");
      }
      return jars;
    }
  }

  /** A class loader would skip a damaged jar without a word. */
  private static URL checked(Path jar) {
    try {
      new JarFile(jar.toFile()).close();
      return jar.toUri().toURL();
    } catch (IOException e) {
      throw new InputException(
          jar + ": the plug-in failed to load: " + InputFiles.cause(e) + "; rebuild or remove it",
          e);
    }
  }
}
