package org.fiducia.ui;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.server.VaadinServiceInitListener;
import com.vaadin.flow.spring.security.VaadinAwareSecurityContextHolderStrategyConfiguration;
import com.vaadin.flow.spring.security.VaadinSecurityConfigurer;
import org.fiducia.ui.accounts.LoginView;
import org.fiducia.ui.accounts.ProviderSignIn;
import org.fiducia.ui.parts.FailureMessages;
import org.fiducia.ui.parts.Notices;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;

/** Configures signing in to the pages, and how their failures are shown. */
@Configuration(proxyBeanMethods = false)
@Import(VaadinAwareSecurityContextHolderStrategyConfiguration.class)
class PageSecurity {
    @Bean
    SecurityFilterChain pages(HttpSecurity http, ProviderSignIn providerSignIn) throws Exception {
        providerSignIn.addTo(http);
        return http.authorizeHttpRequests(
                        requests -> requests.requestMatchers("/assets/**", "/webjars/**", "/v3/api-docs/**", "/error")
                                .permitAll())
                .with(VaadinSecurityConfigurer.vaadin(), vaadin -> vaadin.loginView(LoginView.class))
                .build();
    }

    @Bean
    VaadinServiceInitListener failuresAsSentences() {
        return started -> started.getSource()
                .addSessionInitListener(session -> session.getSession().setErrorHandler(failure -> {
                    var sentence = FailureMessages.logAndDescribe(failure.getThrowable());
                    if (UI.getCurrent() != null) {
                        Notices.problem(sentence);
                    }
                }));
    }
}
