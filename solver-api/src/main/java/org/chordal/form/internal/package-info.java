/** A helper for restating problems. Not part of the API. */
@NullMarked
package org.chordal.form.internal;

import org.jspecify.annotations.NullMarked;
