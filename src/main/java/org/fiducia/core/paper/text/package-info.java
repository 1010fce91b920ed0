/** Reads what is printed on a page: lead names, speed and gain, and on request the header. {@code Header} is public; the rest is internal. */
package org.fiducia.core.paper.text;
