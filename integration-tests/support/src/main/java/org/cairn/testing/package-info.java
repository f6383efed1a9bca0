/** What Cairn's own tests and benchmarks share: the real data, and the built distribution run as a process. */
@NullMarked
package org.cairn.testing;

import org.jspecify.annotations.NullMarked;
