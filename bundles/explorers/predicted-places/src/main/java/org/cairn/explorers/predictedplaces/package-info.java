/** The exploration of Duckett, Marsland and Shapiro, "Fast, On-Line Learning of Globally Consistent Maps", section 4.2. */
@NullMarked
package org.cairn.explorers.predictedplaces;

import org.jspecify.annotations.NullMarked;
