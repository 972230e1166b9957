package org.closestvector.api;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.IntFunction;

/** One piece of work under way: its settings, its running clock and its threads. Thread-safe. */
public final class Run {
  private final Settings settings;
  private final Thread owner = Thread.currentThread();
  private final long startNanos = System.nanoTime();
  private final double limitSeconds;

  private Run(Settings settings) {
    this.settings = settings;
    this.limitSeconds = settings.timeLimit().toSeconds() + settings.timeLimit().toNanosPart() / 1e9;
  }

  /** Starts the clock. Interrupting the calling thread later cancels the run. */
  public static Run start(Settings settings) {
    return new Run(settings);
  }

  /** A part of this run with other settings, which ends no later than this one does. */
  public Run part(Settings other) {
    double seconds = Math.min(secondsLeft(), start(other).limitSeconds);
    return start(
        other.toBuilder()
            .timeLimit(Duration.ofNanos((long) (seconds * 1e9)))
            .cancellation(() -> shouldStop() || other.cancellation().getAsBoolean())
            .build());
  }

  /** The settings that it was started with. */
  public Settings settings() {
    return settings;
  }

  /** The time until the limit; 0 once it has passed. */
  public double secondsLeft() {
    return Math.max(0, limitSeconds - (System.nanoTime() - startNanos) / 1e9);
  }

  /** Whether the time is up or the work was cancelled. Cheap enough to poll every microsecond. */
  public boolean shouldStop() {
    return secondsLeft() == 0 || owner.isInterrupted() || settings.cancellation().getAsBoolean();
  }

  /** Reports the share, from 0 to 1, of the current phase that is done. */
  public void progress(double share) {
    settings.progress().accept(Math.max(0, Math.min(1, share)));
  }

  /**
   * Computes {@code task(0)} to {@code task(count - 1)} on up to {@link Settings#threads} threads,
   * and returns the answers in that order. If tasks throw, one of their exceptions is thrown here.
   */
  public <T> List<T> inParallel(int count, IntFunction<T> task) {
    List<FutureTask<T>> tasks = new ArrayList<>();
    for (int index = 0; index < count; index++) {
      int fixed = index;
      tasks.add(new FutureTask<>(() -> task.apply(fixed)));
    }
    // A FutureTask runs once, so each thread can simply try them all.
    Runnable worker = () -> tasks.forEach(FutureTask::run);
    for (int helper = 1; helper < Math.min(count, settings.threads()); helper++) {
      Thread thread = new Thread(worker, "cvp-worker");
      thread.setDaemon(true);
      thread.start();
    }
    worker.run();
    List<T> answers = new ArrayList<>();
    for (FutureTask<T> each : tasks) {
      try {
        answers.add(Uninterruptibles.getUninterruptibly(each));
      } catch (ExecutionException e) {
        Throwables.throwIfUnchecked(requireNonNull(e.getCause()));
        throw new IllegalStateException(e);
      }
    }
    return answers;
  }
}
