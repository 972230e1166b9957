/** Readers of the binary matrices of NumPy and MATLAB. Not API. */
@NullMarked
package org.closestvector.io.internal.binary;

import org.jspecify.annotations.NullMarked;
