/** The JSON formats of problems and results. Not API. */
@NullMarked
package org.closestvector.io.internal.json;

import org.jspecify.annotations.NullMarked;
