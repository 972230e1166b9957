/** The binding to HiGHS, and the linear and integer programmes built on it. Not API. */
@NullMarked
package org.closestvector.highs.internal;

import org.jspecify.annotations.NullMarked;
