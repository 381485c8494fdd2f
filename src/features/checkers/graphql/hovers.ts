// The types and descriptions of the fields, arguments and types that a block names.
import type { ASTNode, DocumentNode, GraphQLSchema } from 'graphql';
import type { CheckerQuickInfo } from '../shared/types.js';
import { graphql } from './library.js';

interface Described {
  description?: string | null;
  deprecationReason?: string | null;
}

export function hoversOf(document: DocumentNode, schema: GraphQLSchema): CheckerQuickInfo[] {
  const hovers: CheckerQuickInfo[] = [];
  const add = ({ loc }: ASTNode, text: string, type: unknown, { description, deprecationReason }: Described): void => {
    const tags: CheckerQuickInfo['tags'] = deprecationReason ? [['deprecated', deprecationReason]] : undefined;
    const docs = description || undefined;
    hovers.push({ start: loc!.start, length: loc!.end - loc!.start, text, type: String(type), docs, tags });
  };
  const info = new graphql.TypeInfo(schema);
  const visitor = graphql.visitWithTypeInfo(info, {
    Field({ name }) {
      const field = info.getFieldDef();
      if (field) add(name, `${String(info.getParentType())}.${field.name}: ${String(field.type)}`, field.type, field);
    },
    Argument({ name }) {
      const argument = info.getArgument();
      if (argument) add(name, `${argument.name}: ${String(argument.type)}`, argument.type, argument);
    },
    ObjectField({ name }) {
      const owner = graphql.getNamedType(info.getParentInputType());
      const field = graphql.isInputObjectType(owner) ? owner.getFields()[name.value] : undefined;
      if (field) add(name, `${String(owner)}.${field.name}: ${String(field.type)}`, field.type, field);
    },
    EnumValue(node) {
      const [value, type] = [info.getEnumValue(), graphql.getNamedType(info.getInputType())];
      if (value) add(node, `${String(type)}.${value.name}`, type, value);
    },
    NamedType({ name }) {
      const type = schema.getType(name.value);
      if (type) add(name, type.name, type, type);
    },
  });
  graphql.visit(document, visitor);
  return hovers;
}
