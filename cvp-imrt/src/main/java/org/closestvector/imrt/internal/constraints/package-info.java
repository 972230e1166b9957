/** The built-in constraints. They use the public SPI alone, and are chosen by name. Not API. */
@NullMarked
package org.closestvector.imrt.internal.constraints;

import org.jspecify.annotations.NullMarked;
