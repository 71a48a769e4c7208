/** Shows the files of several sub-bands to a solver as one observation, and cuts its solutions up again. Not API. */
@NullMarked
package org.robustcal.host.joint;

import org.jspecify.annotations.NullMarked;
