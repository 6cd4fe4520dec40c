package org.hubplan.web;

import io.restassured.RestAssured;
import io.restassured.config.EncoderConfig;
import io.restassured.response.ValidatableResponse;
import io.restassured.specification.RequestSpecification;

/** Asks for pages and posts forms as a browser does, but follows no redirect. */
final class Forms {
    static final String TOKEN = "ab".repeat(24);

    private Forms() {}

    static RequestSpecification browser() {
        return RestAssured.given()
                .config(RestAssured.config()
                        .encoderConfig(EncoderConfig.encoderConfig().defaultContentCharset("UTF-8")))
                .basePath("")
                .urlEncodingEnabled(true)
                .redirects()
                .follow(false)
                .cookie("hubplan_form", TOKEN);
    }

    static String page(String address) {
        return browser().get(address).then().statusCode(200).extract().asString();
    }

    /** @param fields names and values in turn */
    static ValidatableResponse post(String address, String... fields) {
        RequestSpecification request = browser().formParam("formToken", TOKEN);
        for (int index = 0; index < fields.length; index += 2) {
            request.formParam(fields[index], fields[index + 1]);
        }
        return request.post(address).then();
    }

    /** The id in the address that an accepted form leads to. */
    static String created(ValidatableResponse response) {
        return response.statusCode(303).extract().header("Location").replaceFirst("^/\\w+/([^/?]+).*", "$1");
    }
}
