package org.closestvector.cli;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.closestvector.api.Settings;
import org.jspecify.annotations.Nullable;

/**
 * One bar for all of a command's jobs, on a terminal only. It appears once the work takes a while.
 */
final class Progress implements AutoCloseable {
  private static final long QUIET_NANOS = 400_000_000;
  private static final int STEPS_PER_JOB = 100;
  private static final int WIDTH = 72;

  private final Terminal terminal;
  private final long total;
  private final long start = System.nanoTime();
  private long done;
  private @Nullable ProgressBar bar;
  private volatile boolean closed;

  Progress(Terminal terminal, int jobs) {
    this.terminal = terminal;
    this.total = (long) STEPS_PER_JOB * jobs;
  }

  /** Does a job with settings that report to the bar. */
  <T> T follow(Settings settings, Function<Settings, T> job) {
    if (!terminal.showsProgress()) {
      return job.apply(settings);
    }
    // A job has several phases, each from 0 to 1, and the bar must not run backward.
    AtomicLong reached = new AtomicLong();
    DoubleConsumer listener =
        share -> {
          long steps = (long) (share * STEPS_PER_JOB);
          advance(Math.max(0, steps - reached.getAndAccumulate(steps, Math::max)));
        };
    try {
      return job.apply(
          settings.toBuilder().progress(share -> listener.accept(0.95 * share)).build());
    } finally {
      listener.accept(1);
    }
  }

  private synchronized void advance(long steps) {
    done += steps;
    if (bar == null && !closed && done < total && System.nanoTime() - start > QUIET_NANOS) {
      bar =
          new ProgressBarBuilder()
              .setTaskName("cvp")
              .setInitialMax(total)
              .setUnit("", STEPS_PER_JOB)
              .setStyle(ProgressBarStyle.ASCII)
              .hideEta()
              .setUpdateIntervalMillis(100)
              .continuousUpdate()
              .setConsumer(
                  new DelegatingProgressBarConsumer(
                      line -> terminal.status(closed ? "" : line), WIDTH))
              .build();
    }
    if (bar != null) {
      bar.stepTo(done);
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    if (bar != null) {
      bar.close();
    }
    terminal.status("");
  }
}
