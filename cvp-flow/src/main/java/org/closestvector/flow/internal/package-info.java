/** A minimum cost circulation on primitive arrays, and the reductions to it. Not API. */
@NullMarked
package org.closestvector.flow.internal;

import org.jspecify.annotations.NullMarked;
