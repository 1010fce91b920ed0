/** A release as one zip that explains and proves itself; {@code docs/releases.md} lists what it holds. */
package org.fiducia.core.archive;
