/** The pages for signing in, for invitations and for managing accounts. */
package org.fiducia.ui.accounts;
