/** Helpers shared by the modules of cvp. Not API: any release may change them. */
@NullMarked
package org.closestvector.api.internal;

import org.jspecify.annotations.NullMarked;
