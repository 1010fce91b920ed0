/** Makes, hands out and verifies releases, and keeps their seals. */
package org.fiducia.platform.releases;
