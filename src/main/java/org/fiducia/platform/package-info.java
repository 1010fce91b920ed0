/**
 * The services behind every door, one package a feature.
 *
 * <p>A {@code @Service} takes the acting person first and decides what they may see or do. A {@code @Repository} checks
 * nothing, and only services may use it.
 */
package org.fiducia.platform;
