/** Steps that prepare visibilities for a solve or for imaging: what they have in common. */
@NullMarked
package org.robustcal.prepare;

import org.jspecify.annotations.NullMarked;
