/** The Monte Carlo study of Kazemi and Yatawatta (2013), as a command. Not API. */
@NullMarked
package org.robustcal.experiment;

import org.jspecify.annotations.NullMarked;
