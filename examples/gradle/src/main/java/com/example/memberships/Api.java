package com.example.memberships;

import com.example.memberships.model.Membership;
import com.example.memberships.model.Plan;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** The generated classes are both the entities and the JSON, which is what the TypeScript types describe. */
@RestController
class Api {
    private final Plans plans;
    private final Memberships memberships;

    Api(Plans plans, Memberships memberships) {
        this.plans = plans;
        this.memberships = memberships;
    }

    @PostMapping("/plans")
    Plan addPlan(@RequestBody Plan plan) {
        return plans.save(plan);
    }

    @GetMapping("/plans/{id}")
    ResponseEntity<Plan> plan(@PathVariable String id) {
        return ResponseEntity.of(plans.findById(id));
    }

    @DeleteMapping("/plans/{id}")
    void deletePlan(@PathVariable String id) {
        plans.deleteById(id);
    }

    @PostMapping("/memberships")
    Membership addMembership(@RequestBody Membership membership) {
        return memberships.save(membership);
    }

    @GetMapping("/memberships/{id}")
    ResponseEntity<Membership> membership(@PathVariable String id) {
        return ResponseEntity.of(memberships.findById(id));
    }

    @ExceptionHandler(DataIntegrityViolationException.class)
    @ResponseStatus(HttpStatus.CONFLICT)
    void refusedByTheDatabase() {}
}
