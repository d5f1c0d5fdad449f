openapi: 3.0.3
info:
  title: Accounts
  description: Who the users are, and the tokens that prove it.
  version: 1.0.0
security:
  - bearer: []
paths:
  /api/users:
    post:
      operationId: register
      summary: Register a user, and the customer that they shop as.
      description: 409 if the email address is taken, which also makes a repeat harmless.
      security: []
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Registration"}
      responses:
        "201":
          description: The new user.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/User"}
        default: {$ref: "#/components/responses/Failure"}
  /api/users/me:
    get:
      operationId: getMe
      summary: The user whose token this is.
      responses:
        "200":
          description: The user.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/User"}
        default: {$ref: "#/components/responses/Failure"}
  /api/sessions:
    post:
      operationId: signIn
      summary: Exchange an email address and a password for a short-lived token.
      description: 401 if either is wrong; 429 after too many attempts for one address.
      security: []
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Credentials"}
      responses:
        "201":
          description: The token.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Session"}
        default: {$ref: "#/components/responses/Failure"}
components:
  securitySchemes:
    bearer: {type: http, scheme: bearer, bearerFormat: JWT}
  responses:
    Failure:
      description: The request was refused or failed.
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
  schemas:
    Registration:
      type: object
      additionalProperties: false
      required: [email, password, name]
      properties:
        email: {type: string, description: At most 254 bytes. Case and surrounding spaces are ignored.}
        password: {type: string, format: password, description: 8 to 256 characters.}
        name: {type: string, description: 1 to 200 characters.}
    Credentials:
      type: object
      additionalProperties: false
      required: [email, password]
      properties:
        email: {type: string}
        password: {type: string, format: password}
    User:
      type: object
      required: [id, customer_id, email, name, admin]
      properties:
        id: {type: integer, format: int64}
        customer_id: {type: integer, format: int64}
        email: {type: string}
        name: {type: string}
        admin: {type: boolean}
    Session:
      type: object
      required: [token, expires_at]
      properties:
        token: {type: string}
        expires_at: {type: string, format: date-time}
    Problem:
      description: An error, as RFC 9457 describes.
      type: object
      required: [type, title, status]
      properties:
        type: {type: string}
        title: {type: string}
        status: {type: integer}
        detail: {type: string, description: The cause. Absent when the status is 500.}
