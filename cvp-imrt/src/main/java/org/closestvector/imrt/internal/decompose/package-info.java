/**
 * Splits a given fluence into segments: in little time, with few segments, in good order. Not API.
 */
@NullMarked
package org.closestvector.imrt.internal.decompose;

import org.jspecify.annotations.NullMarked;
