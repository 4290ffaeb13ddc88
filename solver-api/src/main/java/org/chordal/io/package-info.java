/** What all file formats share. Each format has a subpackage. */
@NullMarked
package org.chordal.io;

import org.jspecify.annotations.NullMarked;
