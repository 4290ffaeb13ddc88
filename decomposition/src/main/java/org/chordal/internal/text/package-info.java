/** Phrases that messages and summaries share. Not API. */
@NullMarked
package org.chordal.internal.text;

import org.jspecify.annotations.NullMarked;
