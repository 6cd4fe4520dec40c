package org.hubplan.studies;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.hubplan.model.Rules;
import org.jspecify.annotations.Nullable;

/**
 * One named scenario of a study.
 *
 * @param rules in place of the study's own, which apply where these are left out
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record RuleSet(String name, @Nullable Rules rules) {}
