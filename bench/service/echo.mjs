// The yardstick: a Nest route that answers with its JSON body, with Nest's defaults and nothing else.
import 'reflect-metadata';
import { Body, Controller, HttpCode, Module, Post } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';

class EchoController {
  echo(body) {
    return body;
  }
}
class EchoModule {}

const { prototype } = EchoController;
Body()(prototype, 'echo', 0);
for (const decorate of [Post('pii/redact'), HttpCode(200)])
  decorate(prototype, 'echo', Object.getOwnPropertyDescriptor(prototype, 'echo'));
Controller()(EchoController);
Module({ controllers: [EchoController] })(EchoModule);

const app = await NestFactory.create(EchoModule, { logger: false });
await app.listen(0, '127.0.0.1');
console.log(`Echo is listening on ${await app.getUrl()}`);
