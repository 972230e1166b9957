/** The set of segments that constraints allow, and its views. Not API. */
@NullMarked
package org.closestvector.imrt.internal;

import org.jspecify.annotations.NullMarked;
