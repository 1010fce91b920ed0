/**
 * What the platform's features share: refusals, checks on typed text, and files.
 *
 * <p>Each sub-package is one feature. In it, a {@code @Service} takes the acting person first and decides what they may
 * see or do. A {@code @Repository} holds SQL and a {@code @Component} holds shared logic; neither is for pages or routes.
 */
package org.fiducia.platform;
