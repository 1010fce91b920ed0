/** Accounts, and the passwords, tokens, links and single sign-on by which people prove who they are. */
package org.fiducia.platform.accounts;
