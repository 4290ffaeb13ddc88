/** The HTML report. */
@NullMarked
package org.chordal.cli.report;

import org.jspecify.annotations.NullMarked;
