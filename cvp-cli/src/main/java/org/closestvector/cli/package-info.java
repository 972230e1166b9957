/** The {@code cvp} command. Not API. */
@NullMarked
package org.closestvector.cli;

import org.jspecify.annotations.NullMarked;
