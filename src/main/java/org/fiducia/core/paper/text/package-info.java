/**
 * Reads the text on a page: lead names, speed and gain, and on request the header.
 *
 * <p>{@code Header} is public; the rest is internal. Sizes of characters are in cap heights, the height of a capital
 * letter.
 */
package org.fiducia.core.paper.text;
