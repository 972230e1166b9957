/** Measures the figures that the docs state. Never shipped. */
@NullMarked
package org.closestvector.bench;

import org.jspecify.annotations.NullMarked;
