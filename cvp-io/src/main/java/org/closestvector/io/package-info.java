/**
 * Reads fluence maps and problems, and writes and checks results.
 *
 * <p>A file that cannot be read or written is an {@link org.closestvector.api.InputException} whose
 * message names the file, the place and the cause. Writers replace a file whole or not at all.
 * Classes are immutable and thread-safe, except for builders.
 */
@NullMarked
package org.closestvector.io;

import org.jspecify.annotations.NullMarked;
