/** What all readers share: files, encodings, typed text and numbers, and the room to hold them. */
@NullMarked
package org.hubplan.formats.text;

import org.jspecify.annotations.NullMarked;
