/** Logs, bags and emulated devices, mapped by the built distribution. */
@NullMarked
package org.cairn.system.sensors;

import org.jspecify.annotations.NullMarked;
