/** Just enough DICOM to read and write RT Plans (PS3.3 C.8.8, PS3.5, PS3.10). Not API. */
@NullMarked
package org.closestvector.io.internal.dicom;

import org.jspecify.annotations.NullMarked;
