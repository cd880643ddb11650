openapi: 3.1.0
info:
  title: Push rules
  version: 1.0.0
paths:
  /pushrules/:
    get:
      operationId: getPushRules
      summary: Get all rulesets
      description: Returns the user's rules, default ones included. `global` is the only ruleset.
      security:
        - accessTokenBearer: []
      responses:
        "200":
          description: The user's rulesets.
          content:
            application/json:
              schema:
                type: object
                properties:
                  global:
                    $ref: definitions/push_ruleset.yaml
                required: [global]
  /pushrules/global/:
    get:
      operationId: getPushRulesGlobal
      summary: Get the global ruleset
      description: Returns the user's rules, default ones included, without the `global` wrapper.
      security:
        - accessTokenBearer: []
      responses:
        "200":
          description: The user's ruleset.
          content:
            application/json:
              schema:
                $ref: definitions/push_ruleset.yaml
  /pushrules/global/{kind}/{ruleId}:
    get:
      operationId: getPushRule
      summary: Get a rule
      description: Returns one rule.
      security:
        - accessTokenBearer: []
      parameters:
        - $ref: "#/components/parameters/kind"
        - $ref: "#/components/parameters/ruleId"
      responses:
        "200":
          description: The rule.
          content:
            application/json:
              schema:
                $ref: definitions/push_rule.yaml
        "404":
          $ref: definitions/responses.yaml#/noSuchRule
    put:
      operationId: setPushRule
      summary: Add or replace a rule
      description: |-
        Adds a rule of the user's own, or replaces the one with the same kind and ID. A new rule
        is enabled. See [Adding a rule](/push-rules/api/#adding-a-rule) for where it goes.
      security:
        - accessTokenBearer: []
      parameters:
        - $ref: "#/components/parameters/kind"
        - $ref: "#/components/parameters/ruleId"
        - in: query
          name: before
          description: Puts the rule just above this one, which must be the user's own.
          example: dinner
          schema:
            type: string
        - in: query
          name: after
          description: Puts the rule just below this one, which must be the user's own. Ignored if `before` is given.
          schema:
            type: string
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                conditions:
                  $ref: definitions/push_rule.yaml#/properties/conditions
                pattern:
                  $ref: definitions/push_rule.yaml#/properties/pattern
                actions:
                  $ref: definitions/push_actions.yaml
              required: [actions]
            example:
              pattern: lunch
              actions: [notify]
      responses:
        "200":
          $ref: definitions/responses.yaml#/done
        "400":
          description: The rule or its place is not allowed.
          content:
            application/json:
              schema:
                $ref: definitions/errors/error.yaml
              example:
                errcode: M_INVALID_PARAM
                error: A rule ID cannot start with a dot
        "404":
          $ref: definitions/responses.yaml#/noSuchRule
        "429":
          $ref: definitions/responses.yaml#/rateLimited
    delete:
      operationId: deletePushRule
      summary: Delete a rule
      description: Removes one of the user's own rules.
      security:
        - accessTokenBearer: []
      parameters:
        - $ref: "#/components/parameters/kind"
        - $ref: "#/components/parameters/ruleId"
      responses:
        "200":
          $ref: definitions/responses.yaml#/done
        "404":
          $ref: definitions/responses.yaml#/noSuchRule
  /pushrules/global/{kind}/{ruleId}/enabled:
    get:
      operationId: isPushRuleEnabled
      summary: Get whether a rule is enabled
      description: Says whether a rule is enabled.
      security:
        - accessTokenBearer: []
      parameters:
        - $ref: "#/components/parameters/kind"
        - $ref: "#/components/parameters/ruleId"
      responses:
        "200":
          description: The rule's state.
          content:
            application/json:
              schema:
                type: object
                properties:
                  enabled:
                    type: boolean
                    description: Whether the rule can match.
                required: [enabled]
              example:
                enabled: true
        "404":
          $ref: definitions/responses.yaml#/noSuchRule
    put:
      operationId: setPushRuleEnabled
      summary: Enable or disable a rule
      description: Switches a rule on or off. This works on default rules too.
      security:
        - accessTokenBearer: []
      parameters:
        - $ref: "#/components/parameters/kind"
        - $ref: "#/components/parameters/ruleId"
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                enabled:
                  type: boolean
                  description: Whether the rule can match.
              required: [enabled]
            example:
              enabled: false
      responses:
        "200":
          $ref: definitions/responses.yaml#/done
        "404":
          $ref: definitions/responses.yaml#/noSuchRule
  /pushrules/global/{kind}/{ruleId}/actions:
    get:
      operationId: getPushRuleActions
      summary: Get a rule's actions
      description: Returns a rule's actions.
      security:
        - accessTokenBearer: []
      parameters:
        - $ref: "#/components/parameters/kind"
        - $ref: "#/components/parameters/ruleId"
      responses:
        "200":
          description: The rule's actions.
          content:
            application/json:
              schema:
                type: object
                properties:
                  actions:
                    $ref: definitions/push_actions.yaml
                required: [actions]
              example:
                actions:
                  - notify
        "404":
          $ref: definitions/responses.yaml#/noSuchRule
    put:
      operationId: setPushRuleActions
      summary: Set a rule's actions
      description: Replaces a rule's actions. This works on default rules too.
      security:
        - accessTokenBearer: []
      parameters:
        - $ref: "#/components/parameters/kind"
        - $ref: "#/components/parameters/ruleId"
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                actions:
                  $ref: definitions/push_actions.yaml
              required: [actions]
            example:
              actions:
                - notify
                - set_tweak: highlight
      responses:
        "200":
          $ref: definitions/responses.yaml#/done
        "404":
          $ref: definitions/responses.yaml#/noSuchRule
servers:
  - url: https://{hostname}{basePath}
    variables:
      hostname:
        default: matrix.example.org
      basePath:
        default: /_matrix/client/v3
components:
  securitySchemes:
    accessTokenBearer:
      $ref: definitions/security.yaml#/accessTokenBearer
  parameters:
    kind:
      in: path
      name: kind
      required: true
      description: The rule's kind.
      example: content
      schema:
        type: string
        enum: [override, content, room, sender, underride]
    ruleId:
      in: path
      name: ruleId
      required: true
      description: The rule's ID.
      example: lunch
      schema:
        type: string
