/** Readers of fluence maps in text. Not API. */
@NullMarked
package org.closestvector.io.internal.text;

import org.jspecify.annotations.NullMarked;
