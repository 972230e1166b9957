/** Decoding and safe writing, shared by all formats. Not API. */
@NullMarked
package org.closestvector.io.internal;

import org.jspecify.annotations.NullMarked;
