/** The rounding methods, polishing, and the solvers made of them. Not API. */
@NullMarked
package org.closestvector.rounding.internal;

import org.jspecify.annotations.NullMarked;
