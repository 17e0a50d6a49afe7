package com.example.memberships;

import com.example.memberships.model.Plan;
import org.springframework.data.jpa.repository.JpaRepository;

interface Plans extends JpaRepository<Plan, String> {}
