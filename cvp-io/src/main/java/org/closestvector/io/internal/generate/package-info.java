/** Seeded instances for trials, tests and benchmarks. Not API. */
@NullMarked
package org.closestvector.io.internal.generate;

import org.jspecify.annotations.NullMarked;
