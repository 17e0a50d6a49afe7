package com.example.memberships;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.delete;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.post;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.content;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import com.jayway.jsonpath.JsonPath;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.http.MediaType;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.test.json.JsonCompareMode;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.ResultActions;

@SpringBootTest
@AutoConfigureMockMvc
class ApiTest {
    private static final String PLAN = """
        "name": "Drop in", "pricing": {"model": "per_visit", "priceCents": 450, "freeVisitCount": 2}""";
    private static final String MEMBERSHIP = """
        "planId": "%s", "email": "a@example.com", "status": "%s", "startedAt": "2030-01-02T09:30:00Z", "canceledAt": null""";

    @Autowired MockMvc api;
    @Autowired JdbcTemplate database;

    private ResultActions send(String path, String members) throws Exception {
        return api.perform(post(path).contentType(MediaType.APPLICATION_JSON).content("{" + members + "}"));
    }

    /** Adds an object, checks that it comes back as it was sent, and returns its id. */
    private String roundTrip(String path, String members) throws Exception {
        String added = send(path, members).andExpect(status().isOk()).andReturn().getResponse().getContentAsString();
        String id = JsonPath.read(added, "$.id");
        String expected = "{\"id\": \"%s\", %s}".formatted(id, members);
        api.perform(get(path + "/" + id)).andExpect(content().json(expected, JsonCompareMode.STRICT));
        return id;
    }

    @Test
    void aUnionIsJsonThatPostgresqlCanQuery() throws Exception {
        String plan = roundTrip("/plans", PLAN);
        assertEquals("per_visit", database.queryForObject("select pricing ->> 'model' from plan where id = ?", String.class, plan));
    }

    @Test
    void aPlanWithMembersStays() throws Exception {
        String plan = roundTrip("/plans", PLAN);
        roundTrip("/memberships", MEMBERSHIP.formatted(plan, "past_due"));
        api.perform(delete("/plans/" + plan)).andExpect(status().isConflict());
    }

    @Test
    void anUnknownStatusIsRefused() throws Exception {
        String plan = roundTrip("/plans", PLAN);
        send("/memberships", MEMBERSHIP.formatted(plan, "banana")).andExpect(status().isBadRequest());
        String id = roundTrip("/memberships", MEMBERSHIP.formatted(plan, "trial"));
        assertThrows(
            DataIntegrityViolationException.class,
            () -> database.update("update membership set status = 'banana' where id = ?", id));
    }
}
