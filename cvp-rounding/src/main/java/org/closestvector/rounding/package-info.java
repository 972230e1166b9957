/** Rounds fractional coefficients so that their sum of generators changes little. */
@NullMarked
package org.closestvector.rounding;

import org.jspecify.annotations.NullMarked;
