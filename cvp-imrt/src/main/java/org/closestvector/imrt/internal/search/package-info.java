/** The solver {@code search}: local search for plans under any constraints and budgets. Not API. */
@NullMarked
package org.closestvector.imrt.internal.search;

import org.jspecify.annotations.NullMarked;
