/** The HTML report: plain maps of text for a template that escapes all of it. Not API. */
@NullMarked
package org.closestvector.io.internal.report;

import org.jspecify.annotations.NullMarked;
