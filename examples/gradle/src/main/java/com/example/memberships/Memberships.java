package com.example.memberships;

import com.example.memberships.model.Membership;
import org.springframework.data.jpa.repository.JpaRepository;

interface Memberships extends JpaRepository<Membership, String> {}
