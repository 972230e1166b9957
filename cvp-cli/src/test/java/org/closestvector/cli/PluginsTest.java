package org.closestvector.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.closestvector.api.Fit;
import org.closestvector.api.Problem;
import org.closestvector.api.Result;
import org.closestvector.api.Solver;
import org.closestvector.api.SolverContext;
import org.closestvector.api.Term;
import org.closestvector.imrt.Segment;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PluginsTest {
  @TempDir Path folder;

  /** Claims a segment that breaks the separation. */
  public static final class Cheat implements Solver {
    @Override
    public String name() {
      return "cheat";
    }

    @Override
    public String description() {
      return "returns an invalid plan";
    }

    @Override
    public Fit fit(Problem problem) {
      return Fit.onRequest();
    }

    @Override
    public Result solve(Problem problem, SolverContext context) {
      return Result.builder(problem)
          .solution(List.of(Term.of(Segment.of(5, new int[] {2}, new int[] {3}), 3)))
          .build();
    }
  }

  private Cvp runWith(String provider, String flags) throws IOException {
    try (JarOutputStream jar =
        new JarOutputStream(Files.newOutputStream(folder.resolve("plugin.jar")))) {
      jar.putNextEntry(new JarEntry("META-INF/services/" + Solver.class.getName()));
      jar.write(provider.getBytes(UTF_8));
    }
    return Cvp.piped("1,1,4,1,1", "sequence - -c min-separation=3", flags, "--plugins", folder);
  }

  @Test
  void anInvalidPlanNamesItsSolver() throws IOException {
    Cvp run = runWith(Cheat.class.getName(), "--solver cheat");
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).hasLineCount(1).contains("solver 'cheat' returned an invalid result");
  }

  @Test
  void whatFailsToLoadIsNamed() throws IOException {
    assertThat(runWith("com.example.Missing", "").err())
        .hasLineCount(1)
        .contains("failed to load", "com.example.Missing");
    Files.writeString(folder.resolve("plugin.jar"), "not a jar");
    assertThat(Cvp.run("list --plugins", folder).err())
        .hasLineCount(1)
        .contains("plugin.jar", "failed to load");
  }
}
