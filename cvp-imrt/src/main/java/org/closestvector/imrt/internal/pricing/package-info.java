/** Finds the cheapest segment, by dynamic programming over the rows. Not API. */
@NullMarked
package org.closestvector.imrt.internal.pricing;

import org.jspecify.annotations.NullMarked;
