/** What a simulation study is made of, and how a user adds to it. */
@NullMarked
package org.sparsift.study.parts;

import org.jspecify.annotations.NullMarked;
