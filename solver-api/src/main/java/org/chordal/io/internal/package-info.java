/** Fast, careful reading and writing of text. Not part of the API. */
@NullMarked
package org.chordal.io.internal;

import org.jspecify.annotations.NullMarked;
