/** The types that all of the library shares: the exception for refused input, and enums with a key. */
package org.fiducia.core;
