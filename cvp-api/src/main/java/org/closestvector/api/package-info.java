/**
 * Approximates an integer target by a non-negative integer sum of 0/1 generators.
 *
 * <p>To solve, build a {@link org.closestvector.api.Problem} and pass it to {@link
 * org.closestvector.api.Solvers}. To add a method, implement {@link org.closestvector.api.Solver}.
 * Classes are immutable and thread-safe, except for builders.
 */
@NullMarked
package org.closestvector.api;

import org.jspecify.annotations.NullMarked;
